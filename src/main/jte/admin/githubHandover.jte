@import dev.loopdesk.forge.access.GitHubAppSetup
@param GitHubAppSetup.Handover handover
@template.layout.admin(title = "Make a GitHub App", content = @`
  <form class="card stack" method="post" action="${handover.action()}">
    <p>GitHub will show you a private App that may read and write issues. Confirm it there, and you come back here.</p>
    <input type="hidden" name="manifest" value="${handover.manifest()}">
    <div class="actions">
      <button class="primary">Continue on GitHub</button>
      <a href="/admin/forges">Cancel</a>
    </div>
  </form>
`)
