@import dev.loopdesk.platform.web.Form
@import gg.jte.Content
@param Form form
@param String name
@param String label
@param Content options
@param String hint = null
@template.form.frame(form = form, name = name, label = label, hint = hint, control = @`
  <select id="${name}" name="${name}" aria-invalid="${form.error(name) == null ? null : "true"}"
      aria-describedby="${name}-help">
    ${options}
  </select>
`)
