"""The drawings of a study, shared by the editor and the PDFs."""
