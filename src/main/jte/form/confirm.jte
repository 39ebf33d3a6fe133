@import dev.loopdesk.platform.web.Form
@param Form form
@param String name
@param String label
@param String action = null
@if(form.has("confirming", name))
  <button class="danger" formaction="${action}" name="confirmed_${name}" value="${form.value(name)}">${label}</button>
@endif
