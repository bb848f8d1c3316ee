import asyncio
import hashlib
import itertools
import json
import socket
from datetime import date, datetime, timedelta
from typing import List, Literal, Optional, Tuple, Union
from urllib.parse import quote

import uvicorn
from fastapi import APIRouter, FastAPI, Path, Query, Response, UploadFile
from fastapi.responses import StreamingResponse
from pydantic import BaseModel, Field


class Paved(BaseModel):
    kind: Literal["paved"]
    width: float


class Natural(BaseModel):
    kind: Literal["natural"]
    ground: Literal["rock", "soil"]


class NewTrail(BaseModel):
    name: str
    summit: Tuple[str, int]
    length: float = Field(gt=0, le=500)
    slope: float = Field(ge=0, lt=90)
    surface: Union[Paved, Natural] = Field(discriminator="kind")
    note: Optional[str] = None


class Trail(NewTrail):
    id: int


class TrailPage(BaseModel):
    items: List[Trail]
    next: Optional[int] = None


class Photo(BaseModel):
    trail: int
    filename: str
    sha256: str


class Position(BaseModel):
    step: int
    place: str


class Move(BaseModel):
    guide: int = Field(format="int64")
    starts: datetime
    day: date


class Booking(Move):
    id: int = Field(format="int64")
    since: datetime


class JsonLinesResponse(StreamingResponse):
    media_type = "application/x-ndjson"


class EventStreamResponse(StreamingResponse):
    media_type = "text/event-stream"


TRAILS = [
    Trail(
        id=id,
        name=f"Trail {id}",
        summit=("Säntis", 2502),
        length=12.5,
        slope=20,
        surface=Natural(kind="natural", ground="rock"),
    )
    for id in range(1, 6)
]


def position(step: int) -> str:
    return json.dumps({"step": step, "place": "Säntis"}, ensure_ascii=False)


router = APIRouter(prefix="/trails", tags=["trails"])


@router.get("")
def list_trails(offset: int = Query(0, ge=0), limit: int = Query(3, gt=0, le=50)) -> TrailPage:
    end = offset + limit
    return TrailPage(items=TRAILS[offset:end], next=end if end < len(TRAILS) else None)


@router.post("", status_code=201, response_model_exclude_unset=True)
def create_trail(trail: NewTrail) -> Trail:
    return Trail(id=6, **trail.dict(exclude_unset=True))


@router.post("/{id}/photos", status_code=201)
async def upload_photo(id: int, photo: UploadFile) -> Photo:
    return Photo(trail=id, filename=photo.filename, sha256=hashlib.sha256(await photo.read()).hexdigest())


@router.get("/{id}/map", response_class=Response, responses={200: {"content": {"application/octet-stream": {}}}})
def download_map(id: int):
    return Response(
        bytes(range(256)) * 1024,
        media_type="application/octet-stream",
        headers={"Content-Disposition": f'attachment; filename="map-{id}.bin"'},
    )


@router.post("/documents", response_class=Response, responses={200: {"content": {"application/octet-stream": {}}}})
async def echo_document(document: UploadFile):
    disposition = f"attachment; filename*=utf-8''{quote(document.filename)}"
    return Response(await document.read(), media_type=document.content_type, headers={"Content-Disposition": disposition})


@router.put("/bookings/{id}")
def move_booking(move: Move, since: datetime, id: int = Path(format="int64")) -> Booking:
    return Booking(id=id + 2, since=since, guide=move.guide + 2, starts=move.starts + timedelta(hours=1), day=move.day)


@router.get("/{id}/track", response_class=JsonLinesResponse, responses={200: {"model": Position}})
def read_track(id: int):
    return JsonLinesResponse(f"{position(step)}\n" for step in range(3))


@router.get("/{id}/live", response_class=EventStreamResponse, responses={200: {"model": Position}})
def follow_live(id: int):
    async def events():
        for step in itertools.count():
            yield f"event: moved\ndata: {position(step)}\n\n"
            await asyncio.sleep(0.01)

    return EventStreamResponse(events())


app = FastAPI(title="Trails", version="1.0.0")
app.include_router(router)

# The socket listens before its address is printed, so an early request waits and is not refused.
listener = socket.create_server(("127.0.0.1", 0))
print(f"http://127.0.0.1:{listener.getsockname()[1]}", flush=True)
uvicorn.Server(uvicorn.Config(app, log_level="warning")).run(sockets=[listener])
