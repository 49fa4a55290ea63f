"""One module for each kind of claim, and for each way of proving one."""
