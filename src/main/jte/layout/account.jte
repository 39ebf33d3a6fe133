@import dev.loopdesk.platform.web.Form
@import gg.jte.Content
@import java.util.List
@param String title
@param Content content
@param Form form
@template.layout.page(title = title, form = form, width = "narrow", content = @`
  <h1>Your account</h1>
  <nav class="tabs" aria-label="Account">
    @for(var tab : List.of(
        List.of("", "Profile"),
        List.of("/security", "Security"),
        List.of("/notifications", "Notifications"),
        List.of("/api-keys", "API keys")))
      @template.part.navLink(href = "/account" + tab.get(0), label = tab.get(1), current = title.equals(tab.get(1)))
    @endfor
  </nav>
  ${content}
`)
