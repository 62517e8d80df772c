"""The commands. Each is a few lines over project/ or engine/, and none loads Qt."""
