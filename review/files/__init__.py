"""A PDF, Word file, workbook or text file as lines of text, with tables kept in their columns."""
