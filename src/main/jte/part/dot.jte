@param String color
<svg viewBox="0 0 8 8" width="8" height="8" aria-hidden="true">
  <circle cx="4" cy="4" r="3.5" fill="${color}" stroke="#8886"></circle>
</svg>
