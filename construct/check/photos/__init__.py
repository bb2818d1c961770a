"""From a photo or a scan to traced lines."""
