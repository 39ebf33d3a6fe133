@import dev.loopdesk.federation.Provider
@import dev.loopdesk.federation.TrialSignIn
@import dev.loopdesk.platform.web.Form
@param Form form
@param String siteUrl
@param Provider.View provider = null
@param TrialSignIn.View trial = null
@param Boolean hasGitHubApp
!{var saml = provider != null && provider.kind() == Provider.Kind.SAML;}
@template.layout.admin(title = provider == null ? "Add provider" : provider.name(), form = form, content = @`
  @if(provider != null)
    <div class="card">
      @template.part.copyable(
        id = "our-url",
        label = saml ? "Give the provider this metadata" : "Register this redirect URI at the provider",
        value = provider.ourUrl())
    </div>
    @template.admin.part.trialSignIn(provider = provider, trial = trial)
  @endif
  <form class="card stack" method="post" enctype="multipart/form-data">
    @template.form.csrf()
    <div class="row">
      @if(provider == null)
        @template.form.select(form = form, name = "kind", label = "Kind", options = @`
          @template.form.keywords(form = form, name = "kind", choices = Provider.Kind.values())
        `)
      @endif
      @template.form.input(form = form, name = "name", label = "Name on its button (optional)")
    </div>
    @template.form.input(
      form = form,
      name = "url",
      label = "Address",
      hint = "The issuer, Entra's tenant id, the forge's site, or SAML's metadata URL. "
          + "Leave it empty for Google and github.com.")
    @if(provider == null || saml)
      <div class="stack" data-when="kind" data-is="saml">
        @template.form.input(
          form = form,
          name = "metadata",
          label = "Or its metadata as a file",
          type = "file",
          keeps = false,
          hint = saml && provider.fromFile()
              ? "A file is in use, and the address is its entity id. Upload a new one when its certificate changes."
              : "For a provider such as Google Workspace, which has no metadata URL.")
      </div>
    @endif
    @if(hasGitHubApp && (provider == null || provider.kind() == Provider.Kind.GITHUB))
      <div data-when="kind" data-is="github">
        @template.form.checkbox(
          form = form,
          name = "use_github_app",
          label = "Use the client id and secret of this desk's GitHub App",
          hint = "The App must be allowed to read e-mail addresses.")
      </div>
    @endif
    <div class="stack" data-when="kind" data-is="oidc google entra github forgejo" hidden="${saml}">
      @if(provider == null)
        @template.form.input(
          form = form,
          name = "slug",
          label = "Slug (optional)",
          hint = "The kind, if left empty. The redirect URI is " + siteUrl + "/login/with/SLUG/callback.")
      @endif
      <div class="row">
        @template.form.input(form = form, name = "client_id", label = "Client id")
        @template.form.input(
          form = form,
          name = "client_secret",
          label = "Client secret",
          type = "password",
          autocomplete = "new-password",
          hint = provider == null ? null : "Leave it empty to keep the present one.")
      </div>
      @template.form.checkbox(
        form = form,
        name = "trust_addresses",
        label = "Trust its addresses even where it does not call them verified",
        hint = "Only if nobody can choose their own address there: it decides whose account they get. "
            + "Without effect for Google.")
    </div>
    @if(provider == null || saml)
      <p class="notice warn" data-when="kind" data-is="saml">
        With SAML on, only admins can still use a password, a mailed link or a passkey alone.
      </p>
    @endif
    @if(provider == null)
      <input type="hidden" name="enabled" value="false">
    @else
      @template.form.checkbox(form = form, name = "enabled", label = "Switched on: the sign-in page offers it")
    @endif
    <div class="actions">
      <button class="primary">Save</button>
      <a href="/admin/sign-in">Back</a>
      @if(provider != null)
        <button class="danger end" formaction="/admin/sign-in/providers/${provider.id()}/delete"
            data-confirm="Delete this provider? The accounts stay.">
          Delete
        </button>
      @endif
    </div>
  </form>
`)
