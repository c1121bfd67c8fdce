"""The tests mirror the source; browser/ drives Chromium, and benchmark/ is no test."""
