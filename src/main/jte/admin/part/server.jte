@import dev.loopdesk.catalog.ForgeKind
@import dev.loopdesk.platform.web.Form
@param Form form
@param String prefix
<div class="row">
  @template.form.select(form = form, name = prefix + "kind", label = "Forge", options = @`
    @template.form.keywords(form = form, name = prefix + "kind", choices = ForgeKind.values())
  `)
  @template.form.input(
    form = form,
    name = prefix + "base_url",
    label = "Server",
    hint = "Empty for github.com. Otherwise https://git.example.com for Forgejo or Gitea, or https://HOST/api/v3 for "
        + "GitHub Enterprise.")
</div>
