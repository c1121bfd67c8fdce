"""Who may do what: users, roles, sign-in and API tokens."""
