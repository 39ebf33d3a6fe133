@import dev.loopdesk.platform.web.Form
@param Form form
@template.form.frame(
  form = form,
  name = "files",
  label = "Attachments",
  hint = form.files("files").isEmpty()
      ? "Choose, drop or paste up to 10 files of 25 MB each."
      : "Your text is kept, but a browser does not keep files. Choose them again.",
  control = @`
    <input id="files" name="files" type="file" multiple aria-invalid="${form.error("files") == null ? null : "true"}"
        aria-describedby="files-help">
  `)
