@param String title
@param java.util.List<dev.reinhardt.admin.view.DeleteView.Rows> groups
@if(!groups.isEmpty())
  <section class="card">
    <h2>${title}</h2>
    @for(var rows : groups)
      <h3>${rows.title()} <span class="flag">${rows.count()}</span></h3>
      @if(!rows.reason().isEmpty())<p class="help">${rows.reason()}</p>@endif
      @if(!rows.some().isEmpty())
        <ul>
          @for(var link : rows.some())<li>@template.admin.link(link)</li>@endfor
          @if(rows.more())<li>…</li>@endif
        </ul>
      @endif
    @endfor
  </section>
@endif
