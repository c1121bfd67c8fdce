"""Spreadsheets in and out: CSV, pasted cells and XLSX."""
