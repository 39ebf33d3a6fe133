@import dev.loopdesk.platform.web.Form
@param Form form
@param String name
@param String label
@param String type = "text"
@param String hint = null
@param String autocomplete = "off"
@param boolean required = false
@param boolean keeps = true
@template.form.frame(form = form, name = name, label = label, hint = hint, control = @`
  <input id="${name}" name="${name}" type="${type}" value="${keeps ? form.value(name) : null}"
      autocomplete="${autocomplete}" required="${required}" dir="auto"
      aria-invalid="${form.error(name) == null ? null : "true"}" aria-describedby="${name}-help">
`)
