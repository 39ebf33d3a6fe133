@import dev.loopdesk.report.Report
@param Report.Sheet sheet
<div class="card scrolls" tabindex="0" role="region" aria-label="The figures">
  <table class="sheet">
    <thead>
      <tr>
        @for(var name : sheet.header())
          <th>${name}</th>
        @endfor
      </tr>
    </thead>
    <tbody>
      @for(var row : sheet.rows())
        <tr>
          <th scope="row" dir="auto">${String.valueOf(row.get(0))}</th>
          @for(var cell : row.subList(1, row.size()))
            <td>${cell == null ? "–" : cell.toString()}</td>
          @endfor
        </tr>
      @endfor
    </tbody>
  </table>
</div>
