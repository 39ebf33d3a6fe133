@import dev.loopdesk.platform.Role
@import dev.loopdesk.platform.settings.Branding
@import dev.loopdesk.platform.web.Page
@param Page page
@param Branding.View branding
@param boolean forStaff
<header class="top ${forStaff ? "full" : ""}">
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
          href = "/reports/overview", label = "Reports", current = page.path().matches("/(reports|demand).*"))
        <a href="/camunda/app/tasklist/default/">Tasklist</a>
      @endif
      @if(page.isFor(Role.ADMIN))
        @template.part.navLink(href = "/admin", label = "Admin", current = page.path().startsWith("/admin"))
      @elseif(page.isFor(Role.MANAGER))
        @template.part.navLink(href = "/admin/sla-policies", label = "SLAs", current = page.path().startsWith("/admin"))
      @endif
    @endif
  </nav>
  @if(forStaff)
    <form class="find" method="get" action="/tickets" role="search" aria-label="Tickets">
      <input type="search" name="q" placeholder="Search tickets" aria-label="Search tickets" data-key="/">
      <button id="open-palette" class="link" type="button" aria-label="All commands" hidden><kbd>Ctrl K</kbd></button>
    </form>
    <a href="/tickets/new" data-key="c" hidden>New ticket</a>
  @endif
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
        @template.part.bell()
      @endif
      <a href="${page.caller().isInPerson() ? "/account" : "/tickets"}" dir="auto">${page.caller().name()}</a>
      <form method="post" action="/logout">
        @template.form.csrf()
        <button class="link">Sign out</button>
      </form>
    @endif
  </div>
</header>
@if(forStaff)
  <dialog id="palette" aria-label="Commands">
    <input name="q" placeholder="Type a command, or words of a ticket" aria-label="Command" autocomplete="off"
        hx-get="/queue/suggestions" hx-trigger="input changed delay:150ms" hx-target="#suggested"
        hx-sync="this:replace">
    <div class="choices"><div></div><div id="suggested"></div></div>
  </dialog>
@endif
