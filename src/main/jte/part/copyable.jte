@param String id
@param String label
@param String value
<div class="field">
  <label for="${id}">${label}</label>
  <div class="row tight">
    <input id="${id}" class="mono" value="${value}" readonly>
    <button type="button" data-copy="${id}">Copy</button>
  </div>
</div>
