@import dev.loopdesk.platform.web.Form
@import gg.jte.Content
@param Form form
@param String name
@param String label
@param Content options
<div class="field">
  <label for="by-${name}">${label}</label>
  <select id="by-${name}" name="${name}">
    <option value="">Any</option>
    ${options}
  </select>
  @if(form.error(name) != null)
    <p class="error">${form.error(name)}</p>
  @endif
</div>
