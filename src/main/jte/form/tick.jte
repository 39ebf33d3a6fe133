@import dev.loopdesk.platform.web.Form
@param Form form
@param String name
@param String value
@param String label
<label class="check">
  <input type="checkbox" name="${name}" value="${value}" checked="${form.list(name).contains(value)}">
  <bdi>${label}</bdi>
</label>
