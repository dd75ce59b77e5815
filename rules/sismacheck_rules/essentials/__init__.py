"""What a report must contain, and under which edition."""
