import type { FullPagingDescriptor, Place } from '../runtime/client/paging/descriptor.js';
import { asViewPart } from './kinds.js';
import type { PagingView, PlaceView } from './types.js';
import { releasedDescriptor } from '../released/paging-descriptor.js';

function placeView(place: Place | undefined): PlaceView | undefined {
  if (!place) return undefined;
  if ('header' in place) return asViewPart({ keys: [], header: place.header });
  return asViewPart({ keys: [...place], header: undefined });
}

export function pagingView(paging: FullPagingDescriptor): PagingView {
  return asViewPart({
    kind: paging.kind,
    positionAt: placeView(paging.parameter),
    sizeAt: placeView(paging.size),
    firstPosition: paging.first,
    itemsAt: placeView(paging.items),
    nextAt: placeView(paging.next),
    itemCursorAt: placeView(paging.itemCursor),
    nextUrlAt: placeView(paging.nextUrl),
    totalAt: placeView(paging.total),
    totalPagesAt: placeView(paging.totalPages),
    currentPageAt: placeView(paging.currentPage),
    hasMoreAt: placeView(paging.hasMore),
    isLastAt: placeView(paging.isLast),
    pagingDescriptor: releasedDescriptor(paging),
    fullPagingDescriptor: paging,
  });
}
