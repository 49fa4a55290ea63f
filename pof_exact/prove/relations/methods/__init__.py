"""The ways of deciding whether the products of forms are independent."""
