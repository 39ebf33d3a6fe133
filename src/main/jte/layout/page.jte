@import dev.loopdesk.platform.Role
@import dev.loopdesk.platform.web.Form
@import dev.loopdesk.platform.web.Page
@import gg.jte.Content
@import java.util.List
@param String title
@param Content content
@param Form form = null
@param String width = "wide"
@param Content head = null
!{var page = Page.current();}
!{var branding = page.branding();}
<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${title} · ${branding.siteName()}</title>
    <link rel="icon" href="/assets/logo.svg">
    <link rel="stylesheet" href="/assets/loopdesk.css">
    @for(var script : List.of("loopdesk", "writing", "keys"))
      <script src="/assets/${script}.js" type="module"></script>
    @endfor
    ${head}
  </head>
  <body>
    <a class="skip" href="#main">Skip to the content</a>
    <header class="top">
      <a class="brand" href="/">
        <img src="${branding.logoVersion() == null ? "/assets/logo.svg" : "/api/v1/logo?v=" + branding.logoVersion()}"
            alt="" height="26">
        <bdi>${branding.siteName()}</bdi>
      </a>
      <nav aria-label="Main">
        @if(page.caller() == null)
          @template.part.navLink(href = "/submit", label = "New request", current = page.path().equals("/submit"))
          @template.part.navLink(
            href = "/submit/link", label = "Find my ticket", current = page.path().equals("/submit/link"))
        @else
          @template.part.navLink(
            href = "/tickets",
            label = page.isFor(Role.STAFF) ? "Queue" : "My tickets",
            current = page.path().startsWith("/tickets") && !page.path().equals("/tickets/new"))
          @template.part.navLink(
            href = "/tickets/new", label = "New ticket", current = page.path().equals("/tickets/new"))
          @if(page.isFor(Role.STAFF))
            @template.part.navLink(
              href = "/contacts", label = "Contacts", current = page.path().matches("/(contacts|companies).*"))
            @template.part.navLink(
              href = "/responses", label = "Responses", current = page.path().startsWith("/responses"))
            @template.part.navLink(
              href = "/boards", label = "Boards", current = page.path().matches("/(board|changelog).*"))
            @template.part.navLink(
              href = "/reports/overview", label = "Reports", current = page.path().startsWith("/reports"))
            <a href="/camunda/app/tasklist/default/">Tasklist</a>
          @endif
          @if(page.isFor(Role.ADMIN))
            @template.part.navLink(href = "/admin", label = "Admin", current = page.path().startsWith("/admin"))
          @endif
        @endif
      </nav>
      <div class="who">
        @if(page.caller() == null)
          <a href="/login">Sign in</a>
        @else
          @if(page.caller().isInPerson())
            !{var troubles = page.needingAttention();}
            @if(troubles > 0)
              <a class="bell alarm" href="/admin/attention" title="Needs attention"
                  aria-label="Needs attention: ${troubles}">
                <svg viewBox="0 0 24 24" width="20" height="20" aria-hidden="true">
                  <path d="M12 4 3 20h18zM12 10v4M12 17v.1"></path>
                </svg>
                <span class="count">${troubles}</span>
              </a>
            @endif
            !{var unread = page.unread();}
            !{var badge = unread > 99 ? "99+" : String.valueOf(unread);}
            <a class="bell" href="/notifications" aria-label="Notifications, ${badge} unread">
              <svg viewBox="0 0 24 24" width="20" height="20" aria-hidden="true">
                <path d="M5 17h14l-2-3v-4a5 5 0 0 0-10 0v4zM10 20h4"></path>
              </svg>
              @if(unread > 0)
                <span class="count">${badge}</span>
              @endif
            </a>
          @endif
          <a href="${page.caller().isInPerson() ? "/account" : "/tickets"}" dir="auto">${page.caller().name()}</a>
          <form method="post" action="/logout">
            @template.form.csrf()
            <button class="link">Sign out</button>
          </form>
        @endif
      </div>
    </header>
    <main id="main" class="${width}">
      @if(page.notice() != null)
        <p class="notice good" role="status">${page.notice()}</p>
      @endif
      @if(page.warning() != null)
        <p class="notice warn" role="alert">${page.warning()}</p>
      @endif
      ${content}
      <%-- Last, to include the faults that no field has shown. The stylesheet moves it to the top. --%>
      @if(form != null && form.problem() != null)
        <p class="notice bad first" role="alert">${form.problem()}</p>
      @endif
    </main>
  </body>
</html>
