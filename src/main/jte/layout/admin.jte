@import dev.loopdesk.platform.Role
@import dev.loopdesk.platform.web.AdminMenu
@import dev.loopdesk.platform.web.Form
@import dev.loopdesk.platform.web.Page
@import gg.jte.Content
@param String title
@param Content content
@param Form form = null
@param Content action = null
!{var path = Page.current().path();}
@template.layout.page(title = title, form = form, content = @`
  <div class="${Page.current().isFor(Role.ADMIN) ? "admin" : null}">
    @if(Page.current().isFor(Role.ADMIN))
      <nav class="side" aria-label="Admin">
        @template.part.navLink(href = "/admin", label = "Overview", current = path.equals("/admin"))
        @template.part.navLink(
          href = "/admin/attention", label = "Needs attention", current = path.equals("/admin/attention"))
        @for(var group : AdminMenu.GROUPS)
          <p class="group">${group.title()}</p>
          @for(var link : group.links())
            @template.part.navLink(href = link.path(), label = link.label(), current = path.startsWith(link.path()))
          @endfor
        @endfor
        @if(Page.current().isFor(Role.SUPER_ADMIN))
          @if(Page.current().hasSeveralOrganizations())
            @template.part.navLink(
              href = "/admin/organizations",
              label = "Organizations",
              current = path.startsWith("/admin/organizations"))
          @endif
          <a href="/camunda/app/cockpit/default/">Cockpit</a>
        @endif
        <a href="/api/v1/docs">API</a>
      </nav>
    @endif
    <div class="stack">
      <div class="heading">
        <h1 dir="auto">${title}</h1>
        ${action}
      </div>
      ${content}
    </div>
  </div>
`)
