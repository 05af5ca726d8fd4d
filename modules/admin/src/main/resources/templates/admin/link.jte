@param dev.reinhardt.admin.view.Link link
@if(link.url().isEmpty())${link.text()}@else<a href="${link.url()}">${link.text()}</a>@endif
