@param String label
@param Object value
@param String hint = null
<div class="card">
  <dt>${label}</dt>
  <dd>${value == null ? "–" : value.toString()}@if(hint != null)<span class="hint">${hint}</span>@endif</dd>
</div>
