"""From a CAD drawing to traced lines."""
