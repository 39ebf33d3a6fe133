@import dev.loopdesk.identity.Passkeys
@import dev.loopdesk.platform.Caller
@import dev.loopdesk.platform.web.Page
@import gg.jte.Content
@param Passkeys.Prompt prompt
@param String action
@param String label
@param String next = ""
@param Caller owner = null
@param Content fields = null
<%-- With an owner it makes a passkey, and without one it uses a passkey. The script shows it where that can work. --%>
<form class="stack" method="post" action="${action}" hidden data-challenge="${prompt.challenge()}"
    data-rp-id="${prompt.rpId()}" data-rp-name="${Page.current().branding().siteName()}"
    data-known="${String.join(" ", prompt.credentialIds())}" data-user-id="${owner == null ? null : owner.id()}"
    data-user-name="${owner == null ? null : owner.email()}">
  @template.form.csrf()
  <input type="hidden" name="next" value="${next}">
  <input type="hidden" name="passkey">
  ${fields}
  <button>${label}</button>
  <p class="error" role="alert" hidden></p>
</form>
<script src="/assets/passkeys.js" type="module"></script>
