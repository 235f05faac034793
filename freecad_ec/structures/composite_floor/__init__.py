"""`type: composite-floor`: a braced, pin-jointed steel building with composite floors."""
