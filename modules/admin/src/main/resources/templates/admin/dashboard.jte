@import static dev.reinhardt.i18n.I18n.text
@param dev.reinhardt.admin.view.Dashboard view
<div class="dashboard" id="dashboard" data-later>
  @if(!view.figures().isEmpty())
    <dl class="figures">
      @for(var figure : view.figures())<div class="card"><dt>${figure.title()}</dt><dd>${figure.value()}</dd></div>@endfor
    </dl>
  @endif
  <div class="charts">
    @for(var chart : view.charts())
      <section class="card">
        <h2>${chart.title()}</h2>
        ${chart.picture()}
        @if(!chart.values().isEmpty())
          <details>
            <summary class="help">${text("As a table")}</summary>
            <table>
              <tbody>@for(var value : chart.values())<tr><th scope="row">${value.title()}</th><td class="number">${value.value()}</td></tr>@endfor</tbody>
            </table>
          </details>
        @endif
      </section>
    @endfor
  </div>
  @if(!view.jobs().isEmpty())@template.admin.group(new dev.reinhardt.admin.view.RowGroup(text("Your latest tasks"), "", view.jobs(), "", ""))@endif
</div>
@template.admin.later(view.later())
