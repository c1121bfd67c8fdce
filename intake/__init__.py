"""What users type and upload, turned into validated values or a clear refusal."""
