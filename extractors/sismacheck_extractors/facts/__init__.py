"""What a report says in words: its edition and date, its site, and the kind of structure and of analysis."""
