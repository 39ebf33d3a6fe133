@import dev.loopdesk.platform.web.Form
@param Form form
@param String name
@template.form.was(form = form, name = name)
@if(form.error(name) != null)
  <p class="error">${form.error(name)}</p>
@endif
