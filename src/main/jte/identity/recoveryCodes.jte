@import java.util.List
@param List<String> codes
@param String next
@template.layout.page(title = "Your recovery codes", width = "slim", content = @`
  <h1>Your recovery codes</h1>
  <p class="muted">Each stands in once for your second factor. Keep them somewhere safe: they are not shown again.</p>
  <div class="card stack attention">
    <textarea id="codes" class="mono" rows="10" aria-label="Recovery codes"
        readonly>${String.join("\n", codes)}</textarea>
    <div class="actions">
      <a class="button primary" href="${next}">I have saved them</a>
      <button type="button" data-copy="codes">Copy</button>
    </div>
  </div>
`)
