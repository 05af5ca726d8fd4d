@import static dev.reinhardt.i18n.I18n.text
@import dev.reinhardt.middleware.security.Csrf
@import java.util.Map
@param dev.reinhardt.admin.view.ImportView view
@for(var alert : view.alerts())<p class="notice error" role="alert">${alert}</p>@endfor
@for(var note : view.notes())<p class="notice warning">${note}</p>@endfor
@if(!view.token().isEmpty())
  <form method="post">
    ${Csrf.field()}
    <input type="hidden" name="token" value="${view.token()}">
    <input type="hidden" name="background" value="1">
    @if(!view.questions().isEmpty())
      <div class="card fields edit">
        @for(var question : view.questions())${question.html()}@endfor
        <div><button name="preview" class="${view.rows().isEmpty() ? "primary" : ""}">${text("Preview")}</button></div>
      </div>
    @endif
    @if(!view.summary().isEmpty())
      <div class="actions">
        <strong>${view.summary()}</strong>
        @if(!view.confirmation().isEmpty())<button class="primary" name="confirm" value="${view.confirmation()}">${text("Import")}</button>@endif
      </div>
    @endif
    @if(!view.rows().isEmpty())
      <div class="table" role="region" aria-label="${text("Preview")}" tabindex="0">
        <table>
          <thead>
            <tr>
              <th scope="col">${text("Line")}</th>
              <th scope="col">${text("Outcome")}</th>
              @for(var header : view.headers())<th scope="col">${header}</th>@endfor
            </tr>
          </thead>
          <tbody>
            @for(var row : view.rows())
              <tr>
                <th scope="row">${row.line()}</th>
                <td>
                  @if(row.errors().isEmpty())
                    <span class="flag">${row.outcome()}</span>
                  @else
                    <ul class="errors">@for(var error : row.errors())<li>${error}</li>@endfor</ul>
                  @endif
                </td>
                @for(var cell : row.cells())<td>${cell}</td>@endfor
              </tr>
            @endfor
          </tbody>
        </table>
      </div>
      <p class="help">${text("Up to 100 rows are shown.")}</p>
    @endif
  </form>
@endif
<form class="card fields edit upload" method="post" enctype="multipart/form-data">
  ${Csrf.field()}
  <div class="field">
    !{boolean workbooks = dev.reinhardt.admin.internal.transfer.Workbooks.INSTALLED.get().isPresent();}
    <label for="file">${workbooks ? text("CSV file or Excel workbook") : text(view.token().isEmpty() ? "CSV file" : "Another CSV file")}</label>
    <input id="file" type="file" name="file" accept=".csv,.tsv,.txt${workbooks ? ",.xlsx" : ""}" required aria-describedby="file_help">
    <p class="help" id="file_help">${text("Its header may name: {columns}. A row whose key exists is changed, and any other is added. Nothing is saved before you have seen a preview.", Map.of("columns", view.columns()))}</p>
  </div>
  <div><button class="${view.token().isEmpty() ? "primary" : ""}">${text("Upload")}</button></div>
</form>
