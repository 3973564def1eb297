"""The methods: frozen settings whose `fit` returns a field."""
