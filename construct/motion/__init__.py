"""What all cams share: laws, programmes, stations and the displacement diagram's constructions."""
