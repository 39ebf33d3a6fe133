@import dev.loopdesk.platform.web.Form
@param Form form
@param boolean asksForAddress
<div class="row">
  @template.form.input(
    form = form,
    name = "token",
    label = "API key",
    type = "password",
    keeps = false,
    required = true,
    hint = "It goes only to that desk, and is forgotten when fetching ends.")
  @if(asksForAddress)
    @template.form.input(
      form = form,
      name = "email",
      label = "Admin's e-mail address",
      type = "email",
      hint = "Only for an API token of Zendesk.")
  @endif
</div>
