@import dev.loopdesk.ticket.Attachment
@import dev.loopdesk.ticket.TicketThread
@import java.util.List
@param List<Attachment.View> files
@param TicketThread thread
@if(!files.isEmpty())
  <ul class="files">
    @for(var file : files)
      <li>
        <a href="${file.url()}">
          @if(file.isImage())
            <img src="${file.url().substring(file.url().indexOf("/files/"))}" alt="" loading="lazy">
          @endif
          <bdi>${file.name()}</bdi>
        </a>
        <div class="row tight hint">
          ${file.sizeInWords()}
          @if(thread.forStaff())
            <form method="post" action="/tickets/${thread.ticket().number()}/delete-file">
              @template.form.csrf()
              <button class="link" name="file_id" value="${file.id()}" data-confirm="Delete this file for good?">
                Delete<span class="unseen"> ${file.name()}</span>
              </button>
            </form>
          @endif
        </div>
      </li>
    @endfor
  </ul>
@endif
