@import dev.loopdesk.notification.channel.MailView
@param MailView mail
<%-- Mail programs load no stylesheet, so the colours of loopdesk.css are repeated here. --%>
!{var colours = "background:#f5f6f4;color:#17211e";}
!{var button = "display:inline-block;padding:9px 18px;background:#0f766e;border-radius:7px;"
    + "color:#fff;font-weight:600;text-decoration:none";}
<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${mail.subject()}</title>
  </head>
  <body style="margin:0;padding:24px 12px;${colours};font:15px/1.55 system-ui,'Segoe UI',Roboto,sans-serif">
    <div style="max-width:600px;margin:0 auto;overflow-wrap:anywhere">
      <p style="margin:0 0 12px;font-size:17px;font-weight:700">
        @if(mail.logoUrl() != null)<img src="${mail.logoUrl()}" alt="" height="26" style="vertical-align:middle"> @endif
        ${mail.siteName()}
      </p>
      <div style="padding:8px 24px;background:#fff;border:1px solid #dde1dc;border-radius:10px">
        @for(var paragraph : mail.paragraphs())
          <p dir="auto">
            @for(var line : paragraph)
              @if(line.link() == null)
                <span style="white-space:pre-wrap">${line.text()}</span>
              @elseif(line.text().isEmpty())
                !{var label = line.link().contains("/login") ? "Continue" : "Open it";}
                <a href="${line.link()}" style="${button}">${label}</a>
              @else
                <a href="${line.link()}" style="color:#0f766e">${line.text()}</a>
              @endif
              <br>
            @endfor
          </p>
        @endfor
      </div>
      <p style="color:#56625d;font-size:13px">
        @if(mail.hasPrivateLink())
          The link is private: whoever has it can read the ticket and reply.
        @endif
        @if(mail.unsubscribeUrl() != null)
          <a href="${mail.unsubscribeUrl()}" style="color:#56625d">Unsubscribe</a>
        @endif
      </p>
    </div>
  </body>
</html>
