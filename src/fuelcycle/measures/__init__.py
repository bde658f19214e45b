"""The OpenStudio door: the measures' arguments, their work and their packaging."""
