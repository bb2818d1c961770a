"""What a student is asked before a face cam's steps. Its pitch curve and inner wall are a plate cam's."""

from construct.families.plate_cam.practice import practice

__all__ = ["practice"]
