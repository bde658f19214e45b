"""What each fuel costs, and whether that is proven."""
