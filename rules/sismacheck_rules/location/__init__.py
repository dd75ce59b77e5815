"""Where the site is."""
