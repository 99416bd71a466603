"""Lessons, quizzes, drawings, exercises and the glossary, without their pages."""
