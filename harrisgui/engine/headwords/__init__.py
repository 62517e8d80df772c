"""Gathers inflected forms under headwords, by the alternations that many stems share."""
