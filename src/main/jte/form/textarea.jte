@import dev.loopdesk.platform.web.Form
@param Form form
@param String name
@param String label
@param String hint = null
@param int rows = 5
@param boolean required = false
@template.form.frame(form = form, name = name, label = label, hint = hint, control = @`
  <textarea id="${name}" name="${name}" rows="${rows}" required="${required}" dir="auto"
      aria-invalid="${form.error(name) == null ? null : "true"}"
      aria-describedby="${name}-help">${form.value(name)}</textarea>
`)
