@param String field
<details class="quiet" data-preview="${field}" hidden>
  <summary>Preview Markdown</summary>
  <div class="prose card" dir="auto" aria-live="polite"></div>
</details>
