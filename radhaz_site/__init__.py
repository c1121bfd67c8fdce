"""The project: settings, routes, accounts, backup and the `radhaz` command."""
