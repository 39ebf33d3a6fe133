@import dev.loopdesk.platform.web.Form
@param Form form
@param String name
@if(form.remembers(name))
  <input type="hidden" name="${Form.WAS + name}" value="${form.was(name)}">
@endif
