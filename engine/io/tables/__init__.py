"""Tables of text, spreadsheets and layer files, and the numbers and dates in their cells."""
