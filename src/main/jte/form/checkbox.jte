@import dev.loopdesk.platform.web.Form
@param Form form
@param String name
@param String label
@param String hint = null
<input type="hidden" name="${name}" value="false">
<label class="check">
  <input type="checkbox" name="${name}" value="true" checked="${form.has(name, "true")}">
  <span>${label}@if(hint != null)<span class="hint">${hint}</span>@endif</span>
</label>
@template.form.was(form = form, name = name)
@if(form.error(name) != null)
  <p class="error">${form.error(name)}</p>
@endif
