"""One module for each way of finding addends, identifying them, or bounding their number."""
